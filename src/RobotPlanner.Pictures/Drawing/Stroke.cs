using System.Drawing;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>How a line is drawn. Its ends and corners are round.</summary>
internal readonly record struct Stroke(Color Colour, float Width, bool IsDashed = false)
{
    public float Dash => 2 + Width;

    public float Gap => 2 + (1.6f * Width);
}
