namespace ViewportHub.Analytics.Views;

/// <summary>Three sums, whose meaning <see cref="TallyKind"/> gives.</summary>
internal readonly record struct Tally(long Count, long First = 0, long Second = 0)
{
    public static Tally operator +(Tally a, Tally b) => new(a.Count + b.Count, a.First + b.First, a.Second + b.Second);

    public static Tally operator *(Tally tally, int factor) => new(tally.Count * factor, tally.First * factor, tally.Second * factor);
}
