"""Users' files, as they really come, into the typed tables of the schema `raw`."""

from ._errors import FileNotReadyError as FileNotReadyError
from ._load import load_extracts as load_extracts
from ._options import ColumnNames as ColumnNames
from ._options import ReadingOptions as ReadingOptions
from ._record import FileReading as FileReading
