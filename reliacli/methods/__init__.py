"""The calculations: a folder per command, a module per method."""
