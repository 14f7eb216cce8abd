release: python -m fvbot migrate
web: python -m fvbot run
