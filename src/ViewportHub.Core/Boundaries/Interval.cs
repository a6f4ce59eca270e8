namespace ViewportHub.Core.Boundaries;

/// <summary>A boundary's range, with its units resolved.</summary>
internal readonly record struct Interval(double Min, double Max, bool IncludesMin, bool IncludesMax)
{
    public bool IsEmpty => Min > Max || (Min == Max && !(IncludesMin && IncludesMax));

    public static Interval Of(Boundary boundary, double fontSize) => new(
        (boundary.At ?? boundary.Min)?.ToPixels(fontSize) ?? double.NegativeInfinity,
        boundary.Max?.ToPixels(fontSize) ?? double.PositiveInfinity,
        IncludesMin: boundary.Inclusion is null or Inclusion.Min or Inclusion.Both,
        IncludesMax: boundary.Inclusion is Inclusion.Max or Inclusion.Both);

    public Interval Widen(double margin) => this with { Min = Min - margin, Max = Max + margin };

    public bool Contains(double value) => Reaches(value) && (IncludesMax ? value <= Max : value < Max);

    /// <summary>Whether the value is within the range or above it.</summary>
    public bool Reaches(double value) => IncludesMin ? value >= Min : value > Min;

    public bool Overlaps(Interval other) => !IsBelow(other) && !other.IsBelow(this);

    private bool IsBelow(Interval other) => new Interval(other.Min, Max, other.IncludesMin, IncludesMax).IsEmpty;
}
