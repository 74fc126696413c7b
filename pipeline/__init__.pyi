from . import analysis as analysis
from . import metrics as metrics
from .api import load as load
from .api import rebuild_network as rebuild_network
from .api import run as run
