from tests.ui.recovery.conftest import shown

__all__ = ["shown"]
