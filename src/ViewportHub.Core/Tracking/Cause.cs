namespace ViewportHub.Core.Tracking;

/// <summary>Why a page's boundaries are evaluated.</summary>
internal enum Cause
{
    /// <summary>The page has sent a new snapshot.</summary>
    Report,

    /// <summary>The boundaries have changed, and the visitor has done nothing.</summary>
    Edit,
}
