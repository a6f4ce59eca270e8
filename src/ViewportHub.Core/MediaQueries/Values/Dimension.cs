namespace ViewportHub.Core.MediaQueries.Values;

/// <summary>The powers of length and of resolution in a value, so that <c>calc(1px * 2px / 1px)</c> comes out as a length.</summary>
internal readonly record struct Dimension(int LengthPower, int ResolutionPower)
{
    public static Dimension Number => default;

    public static Dimension Length => new(1, 0);

    public static Dimension Resolution => new(0, 1);

    public Dimension Times(Dimension other, int power) =>
        new(LengthPower + (power * other.LengthPower), ResolutionPower + (power * other.ResolutionPower));
}
