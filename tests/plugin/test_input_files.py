"""Tables in workbooks, layers and archives give what the same text gives. Text forms are tested in tests/core."""
import gzip
import os
import threading
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from osgeo import gdal
from support import isohyet, not_on_windows, refusal, write

GAUGES = "id,lon,lat\n007,11,46\nB,11.1,46\n"
RAIN = "date,007,B\n1990-01-30,1.5,0\n1990-01-31,2,12.25\n1990-02-01,3,4\n"
SHEET_NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Serial(float):
    """A number in a cell that is formatted as a date."""


@pytest.fixture(autouse=True)
def clean_files(in_empty_folder):
    write("gauges.csv", GAUGES)
    write("points.csv", GAUGES)
    write("rain.csv", RAIN)


def series(**options):
    """The readings as the program understood them: each point lies on a gauge."""
    options = {"gauges": "gauges.csv", "rain": "rain.csv", "points": "points.csv", **options}
    isohyet("points", method="thiessen", output="out.csv", **options)
    return Path("out.csv").read_text()


def refused(**options):
    options = {"gauges": "gauges.csv", "rain": "rain.csv", "points": "points.csv", **options}
    return refusal("points", method="thiessen", output="out.csv", **options)


def xlsx_cell(place, value):
    if isinstance(value, str):
        if value.startswith("#"):
            return f'<c r="{place}" t="e"><f>NA()</f><v>{value}</v></c>'
        return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f'<c r="{place}" s="{int(isinstance(value, Serial))}"><v>{value!r}</v></c>'


def write_xlsx(path, sheets, from_1904=False):
    """Written by hand, so that cells have the types that Excel gives them."""
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("[Content_Types].xml", '<Types><Override PartName="/xl/worksheets/sheet1.xml" ContentType='
                      '"application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>')
        file.writestr("xl/styles.xml", f'<styleSheet {SHEET_NAMESPACE}><cellXfs count="2"><xf numFmtId="0"/>'
                      '<xf numFmtId="22"/></cellXfs></styleSheet>')
        names = links = ""
        for number, (name, rows) in enumerate(sheets.items(), 1):
            names += f'<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>'
            links += f'<Relationship Id="rId{number}" Type="{RELATIONS}/worksheet" Target="worksheets/{number}.xml"/>'
            data = "".join(
                f'<row r="{r}">' + "".join(xlsx_cell(f"{chr(65 + c)}{r}", value) for c, value in enumerate(row)
                                           if value is not None) + "</row>"
                for r, row in enumerate(rows, 1) if row)
            file.writestr(f"xl/worksheets/{number}.xml",
                          f"<worksheet {SHEET_NAMESPACE}><sheetData>{data}</sheetData></worksheet>")
        file.writestr("xl/workbook.xml", f'<workbook {SHEET_NAMESPACE} xmlns:r="{RELATIONS}"><workbookPr '
                      f'date1904="{int(from_1904)}"/><sheets>{names}</sheets></workbook>')
        file.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
    return path


def rain_rows(dates):
    return [["date", 7, "B"], [dates[0], 1.5, 0], [dates[1], 2, "12,25"], [dates[2], 3, 4]]


@pytest.mark.parametrize("dates, from_1904", [
    ([Serial(day) for day in (32903, 32904, 32905)], False),
    ([Serial(day - 1462) for day in (32903, 32904, 32905)], True),
    ([32903, 32904, 32905], False),
    (["30.01.1990", Serial(32904), "1990-02-01"], False),
])
def test_dates_in_a_workbook(dates, from_1904):
    assert series(rain=write_xlsx("rain.xlsx", {"Rain": rain_rows(dates)}, from_1904)) == RAIN


def test_a_sheet_as_people_lay_it_out():
    table = rain_rows([Serial(day) for day in (32903, 32904, 32905)])
    table.insert(1, [None, "mm", "mm"])
    rows = [[], [None, "Daily rainfall"], [], *([None, *row] for row in table), [], [None, "Total", 6.5, 16.25]]
    assert series(rain=write_xlsx("rain.xlsx", {"Notes": [["Read at 9"]], "Rain": rows})) == RAIN
    rows[6][2] = "#N/A"
    assert "1990-01-31,12.25,12.25" in series(rain=write_xlsx("rain.xlsx", {"Rain": rows}))
    rows[6][2] = "#REF!"
    assert "row 7, gauge 7" in refused(rain=write_xlsx("rain.xlsx", {"Rain": rows}))


def test_hours_in_a_workbook_survive_rounding():
    rows = [["date", "007", "B"], *([Serial(32903 + hour / 24), 1, 2] for hour in range(48))]
    lines = series(rain=write_xlsx("rain.xlsx", {"Rain": rows})).splitlines()
    assert [line[11:19] for line in lines[1:]] == [f"{hour % 24:02}:00:00" for hour in range(48)]


def test_numbers_typed_as_text_in_a_workbook():
    typed = write_xlsx("typed.xlsx", {"Rain": [["year", "007", "B"], [1990, "1.580", "980,5"]]})
    assert "--decimal" in refused(rain=typed)
    assert series(rain=typed, decimal="comma").endswith(",1580,980.5\n")
    mixed = write_xlsx("mixed.xlsx", {"Rain": [["year", "007", "B"], [1990, "1,580", 980.5]]})
    assert "--decimal" in refused(rain=mixed)
    assert series(rain=mixed, decimal="comma").endswith(",1.58,980.5\n")
    assert series(rain=mixed, decimal="point").endswith(",1580,980.5\n")


def test_the_choice_of_sheet():
    book = write_xlsx("book.xlsx", {"Gauges": [["id", "lon", "lat"], ["007", 11, 46], ["B", 11.1, 46]],
                                    "Rain 1990": rain_rows([32903, 32904, 32905])})
    assert series(gauges=book, gauges_sheet="Gauges", rain=book, rain_sheet="2") == RAIN
    assert series(rain=f"{book}|layername=Rain 1990") == RAIN
    assert series(rain=book) == RAIN
    assert "(Gauges, Rain 1990). Choose one with --gauges-sheet" in refused(gauges=book, rain=book)
    assert "no sheet \"Snow\"" in refused(rain=book, rain_sheet="Snow")


@pytest.mark.parametrize("extension", ["xlsx", "ods", "gpkg", "dbf", "geojson"])
def test_tables_that_gdal_writes(extension):
    write("long.csv", "id,date,rain\n007,1990-01-30,1.5\n007,1990-01-31,2\n007,1990-02-01,3\n"
                      "B,1990-01-30,0\nB,1990-01-31,12.25\nB,1990-02-01,4\n")
    write("long.csvt", "String,Date,Real")
    write("gauges.csvt", "String,Real,Real")
    for name in ("long", "gauges"):
        gdal.VectorTranslate(f"{name}.{extension}", f"{name}.csv")
    assert series(gauges=f"gauges.{extension}", rain=f"long.{extension}") == RAIN


@pytest.mark.parametrize("extension", ["gpkg", "shp", "geojson", "kml"])
def test_point_layers_in_another_crs(extension):
    if extension == "kml" and '"LIBKML"' not in isohyet("--catalogue").stdout:
        pytest.skip("a packaged engine reads only the names and shapes of KML; QGIS hands it a copy with the fields")
    source = gdal.OpenEx("gauges.csv", open_options=["X_POSSIBLE_NAMES=lon", "Y_POSSIBLE_NAMES=lat"])
    gdal.VectorTranslate(f"layer.{extension}", source, srcSRS="EPSG:4326", selectFields=["id"],
                         dstSRS="EPSG:4326" if extension == "kml" else "EPSG:32632")
    assert series(gauges=f"layer.{extension}") == RAIN


def test_archives():
    Path("rain.csv.gz").write_bytes(gzip.compress(RAIN.encode()))
    assert series(rain="rain.csv.gz") == RAIN
    with zipfile.ZipFile("download.zip", "w") as file:
        file.writestr("007.csv", "date,rain\n1990-01-30,1.5\n1990-01-31,2\n1990-02-01,3\n")
        file.writestr("data/B.txt", "date;rain\n1990-01-30;0\n1990-01-31;12,25\n1990-02-01;4\n")
        file.writestr("__MACOSX/._B.txt", b"\0\5\x16\7")
    assert series(rain="download.zip") == RAIN


@pytest.mark.parametrize("name", ["rain.csv.gz", "rain.xlsx", "rain.zip"])
def test_a_download_that_broke_off_is_refused(name):
    rows = [[f"{year}-01-01", year % 97, year % 89] for year in range(1700, 2000)]
    whole = (gzip.compress("\n".join(["date,007,B", *(",".join(map(str, row)) for row in rows)]).encode())
             if name.endswith(".gz") else Path(write_xlsx(name, {"Rain": [["date", "007", "B"], *rows]})).read_bytes())
    Path(name).write_bytes(whole[:len(whole) * 2 // 3])
    assert name in refused(rain=name)


def test_paths_with_spaces_and_other_scripts():
    folder = Path("雨 Niederschläge (alt); $HOME")
    folder.mkdir()
    assert series(gauges=write(folder / "посты.TXT", GAUGES), rain=write(folder / "chuva diária", RAIN)) == RAIN


@not_on_windows("a Windows program cannot open a named pipe of Linux")
def test_a_pipe():
    os.mkfifo("pipe")
    threading.Thread(target=write, args=("pipe", RAIN), daemon=True).start()
    assert series(rain="pipe") == RAIN


@pytest.mark.parametrize("zone, language", [("Pacific/Kiritimati", "de_DE.UTF-8"), ("America/Sao_Paulo", "POSIX")])
def test_locale_and_time_zone_change_nothing(zone, language, monkeypatch):
    monkeypatch.setenv("TZ", zone)
    monkeypatch.setenv("LC_ALL", language)
    book = write_xlsx("año.xlsx", {"Rain": rain_rows([Serial(day) for day in (32903, 32904, 32905)])})
    assert series(rain=book) == series() == RAIN


def test_gauges_far_from_every_point_are_named():
    assert "swapped" in refused(gauges=write("swapped.csv", GAUGES.replace("lon,lat", "lat,lon")))


def test_tables_of_gauges_in_different_crss_are_refused():
    def archive(second_table):
        with zipfile.ZipFile("gauges.zip", "w") as file:
            file.writestr("a.csv", "id,lon,lat\n007,11,46\n")
            file.writestr("b.csv", second_table)
        return {"gauges": "gauges.zip", "rain": write("rain.csv", RAIN), "output": "clean.csv"}

    isohyet("read", **archive("id,lon,lat\nB,11.1,46\n"))
    for crs in (None, "EPSG:32632"):
        assert "in another CRS" in refusal("read", **archive("id,x,y\nB,662600,5096200\n"), gauges_crs=crs)
