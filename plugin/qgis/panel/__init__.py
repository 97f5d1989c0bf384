"""The Rainfall panel. dock.py connects its widgets, and workspace.py runs the engine to compute what they show."""
