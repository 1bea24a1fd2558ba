using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Simulation.Driving;

/// <summary>A simulated robot's store of energy, in the roadmap's unit.</summary>
/// <param name="capacity">The energy when full.</param>
/// <param name="charge">The energy at the start.</param>
internal sealed class RobotBattery(double capacity, double charge)
{
    // A leg is drained in many small parts, whose sum may pass an exact budget by rounding.
    private const double Rounding = 1e-9;

    public double Capacity => capacity;

    public double Charge { get; private set; } = charge;

    /// <summary>The seconds from empty to full.</summary>
    public double ChargeTime { get; init; } = 10;

    /// <summary>Whether driving takes the worst case of each energy, and not the middle of its likely range.</summary>
    public bool DrainsWorstCase { get; init; }

    /// <summary>How many times that energy it really takes, as with a load that the roadmap does not know of.</summary>
    public double DrainFactor { get; init; } = 1;

    public bool IsFull => Charge >= capacity;

    /// <summary>Whether more was asked of it than it held, and it has not been charged since.</summary>
    public bool IsFlat { get; private set; }

    public void Drain(FuzzyEnergy energy)
    {
        var taken = DrainsWorstCase ? energy.WorstCase : (energy.Upper.B + energy.Upper.C) / 2;
        taken *= taken > 0 ? DrainFactor : 1;
        IsFlat |= taken > Charge + (Rounding * capacity);
        Charge = Math.Clamp(Charge - taken, 0, capacity);
    }

    public void Refill(double seconds)
    {
        Charge = Math.Min(capacity, Charge + (capacity * seconds / ChargeTime));
        IsFlat &= Charge == 0;
    }
}
