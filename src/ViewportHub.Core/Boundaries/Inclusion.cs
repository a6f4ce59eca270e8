namespace ViewportHub;

/// <summary>Which ends belong to a range.</summary>
public enum Inclusion
{
    /// <summary><c>[)</c>: the lower end only, so that adjoining ranges neither overlap nor leave a gap.</summary>
    Min,

    /// <summary><c>[]</c>: both ends.</summary>
    Both,

    /// <summary><c>(]</c>: the upper end only.</summary>
    Max,

    /// <summary><c>()</c>: neither end.</summary>
    Neither,
}
