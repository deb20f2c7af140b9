"""Opening, holding and saving a lab's work, with the files that it names."""
