namespace ViewportHub.Analytics.Reports;

/// <summary>The standard deviation of values that are seen one at a time, by Welford's method.</summary>
internal sealed class Spread
{
    private long _count;
    private double _mean;
    private double _squares;

    /// <summary>To three decimals, so that the order of the values does not show in it.</summary>
    public double Deviation => _count < 2 ? 0 : Math.Round(Math.Sqrt(_squares / (_count - 1)), 3);

    public void Add(double value)
    {
        var distance = value - _mean;
        _mean += distance / ++_count;
        _squares += distance * (value - _mean);
    }
}
