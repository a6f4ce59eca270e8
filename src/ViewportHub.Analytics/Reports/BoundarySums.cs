using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>What a boundary did in some views.</summary>
internal readonly record struct BoundarySums(long Views, long Opened, long Milliseconds, long Enters, long Leaves)
{
    public static BoundarySums operator +(BoundarySums a, BoundarySums b) =>
        new(a.Views + b.Views, a.Opened + b.Opened, a.Milliseconds + b.Milliseconds, a.Enters + b.Enters, a.Leaves + b.Leaves);

    public static BoundarySums Of(BoundaryUse use) => new(1, use.Initial ? 1 : 0, use.Milliseconds, use.Enters, use.Leaves);
}
