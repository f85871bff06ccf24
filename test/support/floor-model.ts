/**
 * The warehouse's rules once more, on plain objects and with none of the product's code. A queue is a
 * list of tiers, each a list of titles.
 */
export class FloorModel {
  plans = new Map();
  titles = new Map();
  copies = new Map();
  customers = new Map();
  rentals = [];
  /** Each has its wave, its state, its rental, and the queue as it stood before it. */
  lines = [];

  openRental = (barcode) => this.rentals.find((rental) => rental.barcode === barcode && !rental.returned);
  lineOf = (rental) => this.lines.find((line) => line.rental === rental && line.state !== "dropped");
  shelved = (title) => [...this.copies.values()].filter((copy) => copy.title === title && copy.status === "shelf");

  slots(id, date) {
    const { plan, active, pausedUntil } = this.customers.get(id);
    const { maxOut, maxPerMonth } = this.plans.get(plan);
    const own = this.rentals.filter((rental) => rental.customer === id);
    const thisMonth = own.filter((rental) => rental.shipped.slice(0, 7) === date.slice(0, 7));
    if (!active || date < pausedUntil) return 0;
    return Math.max(
      0,
      Math.min(maxOut - own.filter((rental) => !rental.returned).length, maxPerMonth - thisMonth.length),
    );
  }

  /** From title to rank, for those that hold one. */
  ranks(id, date) {
    const { queue, again } = this.customers.get(id);
    const isSpent = (title) => !again.has(title) && this.rentals.some((r) => r.customer === id && r.title === title);
    const holdsRank = (title) => {
      const { release, disc } = this.titles.get(title);
      const waits = disc && queue.flat().some((other) => this.titles.get(other).disc < disc && !isSpent(other));
      return !isSpent(title) && !(release > date) && !waits;
    };
    const tiers = queue.map((tier) => tier.filter(holdsRank)).filter((tier) => tier.length > 0);
    return new Map(tiers.flatMap((tier, i) => tier.map((title) => [title, i + 1])));
  }

  /** `before` is the queue from before any title of the same approval left it. */
  reserve(reference, wave, customer, barcode, before = this.customers.get(customer).queue) {
    const copy = this.copies.get(barcode);
    const account = this.customers.get(customer);
    const rental = { barcode, customer, title: copy.title, shipped: wave.date };
    this.rentals.push(rental);
    this.lines.push({ reference, wave, rental, state: "to-pick", before, wasAgain: account.again.delete(copy.title) });
    account.queue = account.queue.map((tier) => tier.filter((title) => title !== copy.title)).filter((t) => t.length);
    copy.status = "reserved";
  }

  drop(line) {
    line.state = "dropped";
    this.rentals = this.rentals.filter((rental) => rental !== line.rental);
    this.copies.get(line.rental.barcode).status = "shelf";
    this.putBack(line, line.wasAgain);
  }

  putBack({ rental: { customer, title }, before }, isAgain) {
    const { queue, again } = this.customers.get(customer);
    if (isAgain) again.add(title);
    if (queue.flat().includes(title)) return;
    const tierWas = before.findIndex((tier) => tier.includes(title));
    const tied = queue.findIndex((tier) => tier.some((other) => before[tierWas].includes(other)));
    let leaders = queue.flat().filter((other) => before.slice(0, tierWas).flat().includes(other)).length;
    let at = 0;
    while (leaders > 0) leaders -= queue[at++].length;
    this.customers.get(customer).queue =
      tied < 0 ? queue.toSpliced(at, 0, [title]) : queue.with(tied, [...queue[tied], title]);
  }

  leave(line) {
    line.state = "shipped";
    this.copies.get(line.rental.barcode).status = "out";
  }

  close(rental, date, status) {
    rental.returned = date;
    this.lineOf(rental).state = "shipped";
    this.copies.get(rental.barcode).status = status;
  }

  /** Returns the outcome. */
  scan(mode, barcode, date) {
    const copy = this.copies.get(barcode);
    if (!copy) return "unknown";
    const rental = this.openRental(barcode);
    const line = rental && this.lineOf(rental);
    if (line && mode === "ship") {
      if (line.state === "shipped") return "duplicate";
      this.leave(line);
      return "shipped";
    }
    if (line) {
      if (line.state === "to-pick" && rental.shipped === date) return "not-shipped";
      this.close(rental, date, "shelf");
      return "returned";
    }
    if (["damaged", "retired"].includes(copy.status)) return "unfit";
    const [listed] = this.lines
      .filter((other) => mode === "ship" && other.state === "to-pick" && other.rental.title === copy.title)
      .sort((a, b) => b.wave.date.localeCompare(a.wave.date) || a.wave.number - b.wave.number);
    if (listed) {
      this.copies.get(listed.rental.barcode).status = "shelf";
      listed.rental.barcode = barcode;
      this.leave(listed);
      return "swapped";
    }
    if (copy.status === "shelf") return mode === "ship" ? "not-listed" : "duplicate";
    copy.status = "shelf";
    return "found";
  }

  /** In the shape of `observe` in the model test. */
  state() {
    return {
      copies: [...this.copies].map(([barcode, { status }]) => `${barcode} ${status}`).sort(),
      rentals: this.rentals.map((r) => `${r.barcode} ${r.customer} ${r.shipped} ${r.returned ?? ""}`).sort(),
      queues: [...this.customers]
        .flatMap(([id, { queue, again }]) =>
          queue.flatMap((tier, i) => tier.map((title) => `${id} ${i + 1} ${title} ${Number(again.has(title))}`)),
        )
        .sort(),
      lines: this.lines
        .map(({ wave, state, rental }) => `${wave.date} ${wave.number} ${rental.customer} ${rental.title} ${state}`)
        .sort(),
    };
  }
}
