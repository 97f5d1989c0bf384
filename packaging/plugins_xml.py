"""Prints the plugins.xml from which QGIS's plugin manager installs and updates a released zip."""
import argparse
import configparser
import zipfile
from xml.etree import ElementTree

# The name in plugins.xml of each entry of metadata.txt.
ENTRIES = {
    "version": "version", "description": "description", "about": "about", "author_name": "author", "tags": "tags",
    "qgis_minimum_version": "qgisMinimumVersion", "qgis_maximum_version": "qgisMaximumVersion",
    "experimental": "experimental", "deprecated": "deprecated", "changelog": "changelog",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip")
    parser.add_argument("url", help="where the zip is published")
    options = parser.parse_args()
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read_string(zipfile.ZipFile(options.zip).read("isohyet/metadata.txt").decode())
    general = metadata["general"]

    plugins = ElementTree.Element("plugins")
    plugin = ElementTree.SubElement(plugins, "pyqgis_plugin", name=general["name"], version=general["version"])
    # QGIS takes the plugin's folder from file_name, up to its first dot.
    entries = {"file_name": f"isohyet.{general['version']}.zip", "download_url": options.url}
    for tag, text in {**{tag: general[key] for tag, key in ENTRIES.items()}, **entries}.items():
        ElementTree.SubElement(plugin, tag).text = text
    ElementTree.indent(plugins)
    print(ElementTree.tostring(plugins, encoding="unicode"))


if __name__ == "__main__":
    main()
