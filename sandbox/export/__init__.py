"""From a lab to files: pictures, films and bundles."""
