"""One message or button press in, one reply out. Knows no front end; `routing.dispatch` is the way in."""
