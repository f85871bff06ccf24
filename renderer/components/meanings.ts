/** The warehouse's own words, as the console defines them wherever it shows them. */
export const MEANINGS = {
  Slot: "A slot is room for one more disc on a customer's plan.",
  Skip: "A skip is a title that a customer wanted more than what they got, or any title if a slot stays empty.",
  Wait: "A wait is a run of shipping days on which a customer has an open slot and a title that could go, and gets no disc.",
  "Empty day": "An empty day is one day of a customer's wait.",
  Proposal: "A proposal is a draft of who gets which disc. No stock moves until it is approved.",
  Override:
    "An override is a decision by hand, for one day: to pin a title, to forbid one, or to leave a customer out.",
  Wave: "A wave is one approval, with its pick list. A day can have several.",
};
