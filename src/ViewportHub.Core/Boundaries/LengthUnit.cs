namespace ViewportHub;

/// <summary>The unit of a <see cref="Length"/>.</summary>
public enum LengthUnit
{
    /// <summary>CSS pixels.</summary>
    Px,

    /// <summary>The browser's default font size, as in a media query. The page's own styles do not change it.</summary>
    Em,

    /// <summary>The same as <see cref="Em"/>, as in a media query.</summary>
    Rem,
}
