"""The command line's own rules, on an engine that echoes what it is given."""
import json
import os
import pty
import signal
import subprocess
from pathlib import Path

import pytest
from support import CATCHMENTS, NO_SIGTERM, PROBE, isohyet, refusal, write


def given(*words, **options):
    lines = isohyet("echo", "--json", *words, program=PROBE, **options).stdout.splitlines()
    return json.loads(lines[-1])["results"]["given"]


def test_values_arrive_as_typed():
    assert given() == ""
    assert given("--mark", "-999", "--mark=T", "--text", "Ávila, 1") == "text=Ávila, 1;mark=-999;mark=T;"
    assert given("-power", "3", "--text=a=b", "--no-off") == "power=3;off=false;text=a=b;"
    assert given("--text", "*") == "text=*;"
    assert given(mix="blue, red,blue", on=False, off=True) == "on=false;off=true;mix=blue;mix=red;"
    assert given("--extent", "-9,-8,1,2 [EPSG:4326]").endswith("in EPSG:4326;")


@pytest.mark.parametrize("words, message", [
    (["ehco"], "Did you mean echo?"),
    ([], "a command is needed"),
    (["echo", "--raduis", "1"], "Did you mean --radius?"),
    (["echo", "--colour", "gren"], "Did you mean green?"),
    (["echo", "--mix", "red,pink"], '"pink" is not one of red, green, blue'),
    (["echo", "--power", "2", "--power", "3"], "given twice"),
    (["echo", "--off", "--no-off"], "both on and off"),
    (["echo", "--power", "21"], "from 0 to 20, not 21"),
    (["echo", "--power", "2,5"], '"2,5" is not a number'),
    (["echo", "--power", "nan"], "is not a number"),
    (["echo", "--radius", "0"], "above 0"),
    (["echo", "--count", "1.5"], "not a whole number"),
    (["echo", "--count", "9" * 30], "out of range"),
    (["echo", "--extent", "1,2,3"], "xmin,xmax,ymin,ymax"),
    (["echo", "--extent", "2,1,3,4"], "encloses nothing"),
    (["echo", "--text", "--off"], "--text needs a value"),
    (["echo", "--off", "--", "--power", "21"], "from 0 to 20, not 21"),  # a bare -- is skipped
    (["echo", "--power", "--"], '"--" is not a number'),  # unless it is a value
    (["echo", "--power"], "--power"),
    (["echo", "--off=yes"], "--off takes no value"),
    (["echo", "--layer="], "--layer is empty"),
    (["echo", "--text", "two", "words"], '"words" is not the value of any option'),
    (["misbehave"], "--output is needed"),
])
def test_bad_usage_names_its_cause(words, message):
    assert message in refusal(*words, program=PROBE)


def test_messages_cannot_drive_the_terminal():
    assert "\x1b" not in refusal("echo", colour="\x1b[2J", program=PROBE)


def test_an_output_may_not_replace_an_input_or_another_output():
    write("a.csv", "id,x,y\n")
    Path("link.csv").symlink_to("a.csv")
    for output in ("a.csv", "./a.csv", "link.csv", "a.csv|layername=other"):
        assert "overwrite the input --layer" in refusal("echo", layer="a.csv", output=output, program=PROBE)
    assert "overwrite the input" in refusal("echo", layer="a.shp", table="a.dbf", program=PROBE)
    assert "overwrite the output" in refusal("echo", output="new.csv", table="./new.csv", program=PROBE)


def test_a_geopackage_takes_a_new_layer_but_keeps_the_input():
    subprocess.run(["ogr2ogr", "-nln", "basins", "a.gpkg", CATCHMENTS], check=True)
    assert "output=" in given(layer="a.gpkg", output="a.gpkg|layername=zones", table="a.gpkg|layername=rain")
    for output in ("a.gpkg", "a.gpkg|layername=Basins"):
        assert "overwrite" in refusal("echo", layer="a.gpkg", output=output, program=PROBE)


@pytest.mark.parametrize("stop", [
    lambda process: process.send_signal(signal.SIGINT), pytest.param(subprocess.Popen.terminate, marks=NO_SIGTERM),
    lambda process: process.stdin.close()], ids=["interrupt", "terminate", "end of input"])
def test_a_cancelled_run_leaves_no_file(stop):
    command = [PROBE, "misbehave", "--json", "--cancel-on-eof", "--output=out.txt"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        while json.loads(process.stdout.readline())["progress"] < 50:
            pass
        assert os.listdir()
        stop(process)
        assert json.loads(process.stdout.read()) == {"error": "cancelled"}
    assert (process.returncode, os.listdir()) == (1, [])


def test_only_a_terminal_gets_a_progress_bar():
    assert isohyet("echo", program=PROBE).stderr == "a note\nwarning: a <b>warning</b> from Ávila\n"
    screen, terminal = pty.openpty()
    subprocess.run([PROBE, "echo"], stderr=terminal, stdout=subprocess.DEVNULL, check=True)
    assert b"...] 0%" in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
