/** What a shop believes once it has replayed the events. An undoing has to match an earlier event. */
export function replay(events) {
  const facts = [];
  for (const { type, customer, title, date } of events) {
    const fact = [type.replace("-undone", ""), customer, title, date].join(" ");
    if (!type.endsWith("-undone")) facts.push(fact);
    else if (facts.includes(fact)) facts.splice(facts.indexOf(fact), 1);
    else throw new Error(`The feed undoes “${fact}”, which it has not told.`);
  }
  return facts.sort();
}

/** The same, from the rentals that have left. */
export function factsOfRentals(db) {
  const rentals = db.prepare(
    `SELECT customer_id, title_id, shipped_on, returned_on, ending, reported_on FROM rentals r
     JOIN customers c ON c.key = r.customer JOIN titles t ON t.key = r.title
     WHERE returned_on IS NOT NULL OR r.key NOT IN (SELECT rental FROM shipments WHERE state = 'to-pick')`,
  );
  return rentals
    .raw()
    .all()
    .flatMap(([customer, title, shippedOn, returnedOn, ending, reportedOn]) => [
      `shipped ${customer} ${title} ${shippedOn}`,
      ...(reportedOn ? [`problem ${customer} ${title} ${reportedOn}`] : []),
      ...(returnedOn && ending !== "lost" ? [`returned ${customer} ${title} ${returnedOn}`] : []),
      ...(ending === "lost" && !reportedOn ? [`lost ${customer} ${title} ${returnedOn}`] : []),
    ])
    .sort();
}
