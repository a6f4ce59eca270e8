namespace ViewportHub.Analytics.Views;

/// <summary>Why something that should be recorded is not.</summary>
internal enum DropReason
{
    /// <summary>The queue had no room, or the store refused the data.</summary>
    Lost,

    /// <summary>Its page, address or site has used up its budget of views.</summary>
    OverBudget,

    StoreFull,
}
