import { addDays, daysBetween, type IsoDate, weekday } from "../dates.ts";
import type { World } from "./world.ts";

/** Events by day. Days count from the start, so those of the warm-up are negative. */
export class EventQueue<Event> {
  private readonly byDay = new Map<number, Event[]>();

  add(day: number, event: Event): void {
    const events = this.byDay.get(day);
    if (events) events.push(event);
    else this.byDay.set(day, [event]);
  }

  take(day: number): Event[] {
    const events = this.byDay.get(day) ?? [];
    this.byDay.delete(day);
    return events;
  }
}

export class Calendar {
  private readonly world: World;
  private readonly firstWeekday: number;
  private readonly holidays: Set<number>;

  constructor(world: World) {
    this.world = world;
    this.firstWeekday = weekday(world.startDate);
    this.holidays = new Set(world.holidays.map((date) => daysBetween(world.startDate, date)));
  }

  dateOf(day: number): IsoDate {
    return addDays(this.world.startDate, day);
  }

  ships(day: number): boolean {
    return !this.holidays.has(day) && this.world.shippingDays.includes((((this.firstWeekday + day) % 7) + 7) % 7);
  }

  /** Returns the day on which a disc arrives if it is posted on `day`. */
  afterPost(day: number): number {
    let arrival = day;
    for (let left = this.world.postDays; left > 0; ) if (this.ships(++arrival)) left--;
    return arrival;
  }
}
