namespace ViewportHub.Analytics.Recording;

/// <summary>Counts the views that one page begins. A page that has once begun too many in a minute stays cut off.</summary>
internal struct PageBudget
{
    private const int Minute = 60_000;

    private long _minuteBeganAt;
    private int _views;

    public bool TrySpend(int viewsPerMinute, long now)
    {
        if (_views > viewsPerMinute)
            return false;
        if (_views == 0 || now - _minuteBeganAt >= Minute)
            (_minuteBeganAt, _views) = (now, 0);
        return ++_views <= viewsPerMinute;
    }
}
