"""Uses Remit through the caldav library, from the bare address on, and prints what it saw as JSON."""

import json
import os
from datetime import date, datetime
from zoneinfo import ZoneInfo

import caldav


def titles(todos):
    return sorted(str(todo.icalendar_component["summary"]) for todo in todos)


with caldav.DAVClient(url=os.environ["URL"], username="anyone", password=os.environ["KEY"], require_tls=False) as client:
    principal = client.principal()
    (personal,) = principal.calendars()
    seen = {"fromWeb": titles(personal.todos())}

    trip = principal.make_calendar(name="Trip", supported_calendar_component_set=["VTODO"])
    pack = trip.save_todo(
        summary="Pack",
        due=datetime(2090, 7, 1, 10, tzinfo=ZoneInfo("Europe/Berlin")),
        priority=1,
        categories=["bags"],
    )
    trip.save_todo(summary="Passport", parent=[pack.id])
    water = trip.save_todo(summary="Water", due=date(2090, 7, 3), rrule={"FREQ": "WEEKLY"})
    mistake = trip.save_todo(summary="Mistake")

    synced = trip.objects_by_sync_token(load_objects=True, disable_fallback=True)
    water.complete()
    mistake.delete()
    updated, deleted = synced.sync()
    seen["sync"] = {"updated": titles(updated), "deleted": len(deleted)}
    seen["onJuly1"] = titles(
        todo
        for todo in trip.search(todo=True, start=datetime(2090, 7, 1), end=datetime(2090, 7, 2), post_filter=False)
        if "due" in todo.icalendar_component
    )
    print(json.dumps(seen))
