package dev.volute.simulation;

/** What the surroundings impose on a unit. */
record SetPoint(double speedRevPerS, double suctionPa, double suctionK, double dischargePa) {
  /** The point a given share of the way to another. */
  SetPoint towards(SetPoint other, double share) {
    return new SetPoint(
        speedRevPerS + share * (other.speedRevPerS - speedRevPerS),
        suctionPa + share * (other.suctionPa - suctionPa),
        suctionK + share * (other.suctionK - suctionK),
        dischargePa + share * (other.dischargePa - dischargePa));
  }

  /** The similar point at a share of the speed: ln(p₂/p₁) goes with its square. */
  SetPoint slowedTo(double share) {
    return new SetPoint(
        share * speedRevPerS,
        suctionPa,
        suctionK,
        suctionPa * Math.pow(dischargePa / suctionPa, share * share));
  }
}
