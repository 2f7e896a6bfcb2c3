from rpa_engine.cli import main

raise SystemExit(main())
