SELECT '<img src=x onerror="document.body.remove()">' AS markup, id FROM range(250);
