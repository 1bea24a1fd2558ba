namespace RobotPlanner.Pictures;

/// <summary>What the colour of an arc stands for.</summary>
internal enum ArcColouring
{
    /// <summary>Its score.</summary>
    Energy,

    /// <summary>Its score over its length, which shows ramps and rough ground whatever the length.</summary>
    EnergyPerMetre,

    /// <summary>The width of its upper trapezoid as a share of its worst case.</summary>
    Uncertainty,
}
