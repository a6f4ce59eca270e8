namespace ViewportHub.Core.FirstRender;

/// <summary>A place where a boundary's answer may change. client-js/src/server/cells.ts finds the side on which a snapshot lies.</summary>
/// <param name="Of">What is compared: one of the constants here.</param>
/// <param name="At">What it is compared with, plus <paramref name="Ems"/> times the font size.</param>
/// <param name="Ems">See <paramref name="At"/>.</param>
/// <param name="Across">The first number of a ratio.</param>
/// <param name="Down">The second number of a ratio.</param>
internal sealed record Cut(string Of, double At = 0, double Ems = 0, double Across = 1, double Down = 1)
{
    public const string Width = "width";
    public const string Height = "height";

    /// <summary>The pixel ratio, in single precision.</summary>
    public const string Resolution = "resolution";

    /// <summary>The width less the height.</summary>
    public const string Orientation = "orientation";

    /// <summary>The whole pixels of the width times <see cref="Down"/>, less those of the height times <see cref="Across"/>.</summary>
    public const string Ratio = "ratio";

    /// <summary>A cut at a length that is a straight line over the font size.</summary>
    public static Cut AtLength(string of, Func<double, double> pixelsAtFontSize) =>
        new(of, pixelsAtFontSize(0), pixelsAtFontSize(1) - pixelsAtFontSize(0));
}
