"""Helpers for tests that run inside QGIS."""
from qgis.core import QgsApplication, QgsProcessingFeedback, QgsProject, QgsVectorLayer


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.percentages = [], [], []
        self.progressChanged.connect(self.percentages.append)

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def provider():
    return QgsApplication.processingRegistry().providerById("isohyet")


def _values(options):
    return {name.rstrip("_").upper(): str(value) if hasattr(value, "__fspath__") else value
            for name, value in options.items()}


def run(name, log=None, **options):
    """run("areal", gauges=layer, cell_size=500) runs isohyet:areal with GAUGES and CELL_SIZE."""
    import processing

    return processing.run(f"isohyet:{name}", _values(options), feedback=log)


def run_and_load(name, **options):
    """The layers that the run adds to the project, by name."""
    import processing

    before = QgsProject.instance().mapLayers()
    processing.runAndLoadResults(f"isohyet:{name}", _values(options), feedback=Log())
    return {layer.name(): layer for key, layer in QgsProject.instance().mapLayers().items() if key not in before}


def add_layer(source, kind="ogr"):
    layer = QgsVectorLayer(str(source), "layer", kind)
    assert layer.isValid(), source
    return QgsProject.instance().addMapLayer(layer)
