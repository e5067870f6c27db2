"""Start the dashboard from a checkout, with `python app.py`.

Another web server, such as gunicorn, can import the WSGI application as `app:server`.
"""

if __name__ == "__main__":
    from kuramoto_dash.cli import main

    main()
else:
    from kuramoto_dash.web.app import create_app

    app = create_app()
    server = app.server
