"""From settings to plain frozen tasks, with their ids and seeds."""
