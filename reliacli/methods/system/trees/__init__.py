"""The parts of the method `fault-tree`: from keys or Open-PSA files to the graph that block structures use."""
