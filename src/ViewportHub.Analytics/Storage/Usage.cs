using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>What a site has stored, and what it could not.</summary>
/// <param name="Views">Left-out ones included.</param>
/// <param name="Bytes">An estimate of the room that all its rows take.</param>
/// <param name="Lost">Updates that were dropped for <see cref="DropReason.Lost"/>.</param>
/// <param name="OverBudget">Those for <see cref="DropReason.OverBudget"/>.</param>
/// <param name="StoreFull">Those for <see cref="DropReason.StoreFull"/>.</param>
internal readonly record struct Usage(long Views = 0, long Bytes = 0, long Lost = 0, long OverBudget = 0, long StoreFull = 0)
{
    public long Dropped => Lost + OverBudget + StoreFull;

    public static Usage operator +(Usage a, Usage b) =>
        new(a.Views + b.Views, a.Bytes + b.Bytes, a.Lost + b.Lost, a.OverBudget + b.OverBudget, a.StoreFull + b.StoreFull);

    public static Usage OfDropped(DropReason reason) => reason switch
    {
        DropReason.OverBudget => new(OverBudget: 1),
        DropReason.StoreFull => new(StoreFull: 1),
        _ => new(Lost: 1),
    };
}
