namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// The rule for planning again on the way. It compares the energy that a robot has lately used with what its plan
/// allowed for the same driving, and expects the rest of the way to overrun by the same factor.
/// </summary>
/// <param name="capacity">The energy of a full battery.</param>
internal sealed class DrainWatch(double capacity)
{
    // These are shares of the capacity. Driving is forgotten after about Memory, so a load picked up late shows soon.
    private const double Memory = 0.15;

    // Less driving than Evidence, with less overrun than Alarm, could be one tick of a gauge that counts whole percent.
    private const double Evidence = 0.05;
    private const double Alarm = 0.03;

    // A finer gauge is believed sooner, in proportion to its largest tick, down to this one.
    private const double FinestTick = 0.0025;
    private const double CoarsestTick = 0.01;

    // A new plan leaves this much room beyond the factor, so that the next reading does not undo it.
    private const double Margin = 1.05;

    // An overrun this small comes from adding up many small pieces.
    private const double Rounding = 1e-9;

    private double driven;
    private double overrun;
    private double tick = FinestTick * capacity;

    /// <summary>How many times its allowance the robot uses: 1 or more.</summary>
    public double Factor
    {
        get
        {
            var scale = Math.Min(capacity, tick / CoarsestTick);
            var isShown = overrun > (driven < Evidence * scale ? Alarm * scale : Rounding * capacity);
            return isShown ? 1 + (overrun / Math.Max(driven, Evidence * scale)) : 1;
        }
    }

    /// <summary>Notes a piece of driving.</summary>
    /// <param name="planned">The piece's share of the bound that its leg was judged by.</param>
    /// <param name="used">By how much the charge fell meanwhile.</param>
    public void Record(double planned, double used)
    {
        var kept = Math.Exp(-Math.Abs(planned) / (Memory * capacity));
        driven = (driven * kept) + Math.Abs(planned);
        overrun = (overrun * kept) + used - planned;
        tick = Math.Max(tick, Math.Abs(used));
    }

    /// <summary>Whether a charge may not last for the rest of a leg, whose plan allows so much for it.</summary>
    public bool MustPlanAgain(double charge, double needed) => Factor * needed > charge + (Rounding * capacity);

    /// <summary>The part of a charge or a capacity that a new plan may count on.</summary>
    public double Usable(double energy) => Factor > 1 ? energy / (Factor * Margin) : energy;
}
