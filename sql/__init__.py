"""Private: one SQL file per table, and the connection that runs them."""

# The folders above reach the model's error types through this one.
from ..model._errors import InputError as InputError
from ..model._errors import Problem as Problem
from ..model._errors import nearest_hint as nearest_hint
from ..model._errors import problems_from as problems_from
