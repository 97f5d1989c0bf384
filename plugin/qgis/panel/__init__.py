"""The Rainfall panel. dock.py joins its parts, and workspace.py has the engine work out what they show."""
