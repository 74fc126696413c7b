from .specs import check as check
