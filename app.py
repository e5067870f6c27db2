"""`python app.py` serves the dashboard, and `app:server` is its WSGI entry."""

if __name__ == "__main__":
    from kuramoto_dash.cli import main

    main()
else:
    from kuramoto_dash.web.app import create_app

    app = create_app()
    server = app.server
