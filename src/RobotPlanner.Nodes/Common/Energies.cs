using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Common;

/// <summary>Converts between fuzzy energies and their messages.</summary>
internal static class Energies
{
    public static FuzzyEnergyMsg ToMessage(this FuzzyEnergy energy) =>
        new() { Lower = energy.Lower.ToArray(), Upper = energy.Upper.ToArray() };

    /// <exception cref="ArgumentException">The message holds no energy.</exception>
    public static FuzzyEnergy ToEnergy(this FuzzyEnergyMsg energy) =>
        FuzzyEnergy.Create(Trapezoid.CreateSigned(energy.Lower), Trapezoid.CreateSigned(energy.Upper));
}
