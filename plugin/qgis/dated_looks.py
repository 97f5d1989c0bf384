"""Styles an isohyet layer with several dates to draw one date at a time, since the dates would overlap."""
import re
from typing import Any, Callable, Dict, List

from qgis.core import Qgis, QgsExpression, QgsFeatureRequest, QgsRuleBasedRenderer, QgsVectorLayer

from .resources import tr

DATE = re.compile(r"\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d)?)?)?)?")
# A QGIS expression that pads a feature's "date" field, such as "1990-06", to the date and time at which it starts.
START = "to_datetime(\"date\" || substr('0000-01-01T00:00:00', length(\"date\") + 1))"
Rule: Any = QgsRuleBasedRenderer.Rule


def show_one_date(layer: QgsVectorLayer, preferred: Callable[[], str]) -> None:
    """Give each date a checkbox in the legend, and tick only the date `preferred()`, or else the wettest date."""
    if not layer.isSpatial() or layer.fields().lookupField("date") < 0:
        return
    peaks = _peaks(layer)
    layer.temporalProperties().setIsActive(False)
    if len(peaks) < 2:
        return
    shown = date if (date := preferred()) in peaks else max(peaks, key=peaks.__getitem__)
    plain = QgsRuleBasedRenderer.convertFromRenderer(layer.renderer())
    plays = all(DATE.fullmatch(date) for date in peaks)
    root = Rule(None)
    for date in peaks:
        condition = QgsExpression.createFieldEqualityExpression("date", date)
        rule = _rule(plain, date, condition + (" AND @map_start_time IS NULL" if plays else ""))
        rule.setActive(date == shown)
        root.appendChild(rule)
    if plays:
        root.appendChild(_rule(plain, tr("The Temporal Controller's date"), "@map_start_time IS NOT NULL"))
        times = layer.temporalProperties()
        times.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
        times.setStartExpression(START)
        times.setEndExpression(START + " + to_interval('1 second')")
        times.setIsActive(True)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def dates_in(layer: QgsVectorLayer) -> List[str]:
    return list(_peaks(layer)) if layer.fields().lookupField("date") >= 0 else []


def _peaks(layer: QgsVectorLayer) -> Dict[str, float]:
    """The highest isohyet level of each date, in the order in which the layer has the dates."""
    depth = next(name for name in layer.fields().names() if name.startswith("rain_"))
    peaks: Dict[str, float] = {}
    for feature in layer.getFeatures(QgsFeatureRequest().setSubsetOfAttributes(["date", depth], layer.fields())):
        date = str(feature["date"])
        peaks[date] = max(feature[depth], peaks.get(date, feature[depth]))
    return peaks


def _rule(plain: QgsRuleBasedRenderer, label: str, condition: str) -> Any:
    """A renderer rule that draws features with the symbols of `plain`, but only where `condition` is true."""
    classes = plain.rootRule().children()
    if len(classes) == 1 and not classes[0].filterExpression():
        return Rule(classes[0].symbol().clone(), filterExp=condition, label=label)
    rule = Rule(None, filterExp=condition, label=label)
    for each in classes:
        rule.appendChild(each.clone())
    return rule
