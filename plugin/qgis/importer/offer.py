"""Opens the import dialog, or offers to open it when the engine cannot work out a table's layout."""
from functools import partial
from typing import Any, Callable, List, Optional, Union

from qgis import utils
from qgis.core import Qgis, QgsApplication, QgsMapLayer, QgsProviderRegistry
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton, QToolButton, QWidget

from ..main_thread import on_main_thread
from ..remembered import import_of
from ..resources import tr

# References to open widgets, so that their Python wrappers and slots are not garbage-collected while Qt uses them.
_OPEN: List[Any] = []


def open_import(table: Union[QgsMapLayer, str], parent: QWidget,
                on_added: Optional[Callable[[QgsMapLayer], None]] = None) -> None:
    """Open the import dialog on `table`: a layer, a path or "".

    For a layer that this dialog made earlier, it opens the original file with the layout settings used then.
    """
    # Imported late, because qgis_process has no GUI, and to avoid a circular import through the panel package.
    from ..shortcuts import open_dialog
    from .dialog import ImportDialog

    provider = QgsApplication.processingRegistry().providerById("isohyet")
    if provider is None or provider.engine is None:
        return open_dialog("engine_problem")
    dialog = ImportDialog(provider.engine, parent)
    _keep(dialog)
    if on_added is not None:
        dialog.added.connect(on_added)
    if isinstance(table, str):
        dialog.open_table(table)
    elif earlier := import_of(table):
        dialog.open_table(earlier["source"], earlier["recipe"])
    else:
        parts = QgsProviderRegistry.instance().decodeUri(table.providerType(), table.source())
        sheet = f"|layername={parts['layerName']}" if parts.get("layerName") else ""
        dialog.open_table((parts.get("path") or "") + sheet)
    dialog.show()


def offer_import(source: str) -> None:
    """Offer the import dialog for the table at `source`, whose layout the engine rejected. Safe from any thread."""
    if utils.iface is not None:
        on_main_thread(partial(_show_offer, source))


def _show_offer(source: str) -> None:
    window = utils.iface.mainWindow()
    # If an algorithm's dialog is open, use its Import button, so that the imported table replaces the rejected one.
    form = next((each for each in window.findChildren(QWidget, "IsohyetDialog") if each.isVisible()), None)
    own_button = form.findChild(QToolButton, "import") if form is not None else None
    bar = form.messageBar() if form is not None and hasattr(form, "messageBar") else utils.iface.messageBar()
    if any(item.objectName() == "isohyetOffer" for item in bar.items()):
        return  # show one offer only, though a batch may fail many times
    message = bar.createMessage("Isohyet", tr("The layout of the rain table was not understood."))
    message.setObjectName("isohyetOffer")
    button = QPushButton(tr("Import rain table…"), objectName="offerImport")
    button.clicked.connect(own_button.click if own_button is not None else lambda: open_import(source, window))
    button.clicked.connect(lambda: bar.popWidget(message))
    message.layout().addWidget(button)
    _keep(button)
    bar.pushWidget(message, Qgis.MessageLevel.Warning, 0)


def _keep(widget: QWidget) -> None:
    _OPEN[:] = [widget, *(other for other in _OPEN if not sip.isdeleted(other))]
