namespace ViewportHub.Analytics.Views;

/// <summary>What a tally counts. The numbers are stored.</summary>
internal enum TallyKind
{
    /// <summary>By width (X), height (Y) and media features with the font size (Term): views.</summary>
    Opening = 1,

    /// <summary>By width (X) and font size (Y): views.</summary>
    Width = 2,

    /// <summary>By height in whole pixels (X): views.</summary>
    Height = 3,

    /// <summary>By step of the funnel (X): views, visible milliseconds (First) and engaged milliseconds (Second).</summary>
    Reading = 4,

    /// <summary>As <see cref="Reading"/>, by the group member (Term) in which the view opened.</summary>
    MemberReading = 5,

    /// <summary>By boundary (Term): views in which it held, those that opened in it (First), and visible milliseconds (Second).</summary>
    Boundary = 6,

    /// <summary>By boundary (Term): enters (First) and leaves (Second).</summary>
    Crossing = 7,

    /// <summary>By rounded milliseconds until interactive (X): views.</summary>
    Interactive = 8,

    /// <summary>By rounded milliseconds until complete (X): views.</summary>
    Complete = 9,

    /// <summary>Updates that never reached the store.</summary>
    Dropped = 10,

    /// <summary>By <see cref="LeftOutReason"/> (X), and for no single path: views that are not recorded.</summary>
    LeftOut = 11,
}
