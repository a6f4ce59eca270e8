namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>Tells a phone from a larger device, by what every browser sends unasked.</summary>
internal static class Device
{
    public const string MobileHeader = "Sec-CH-UA-Mobile";

    private static readonly string[] LargePlatforms = ["Windows NT", "Macintosh", "X11", "iPad", "Android"];

    /// <summary>Only Chromium sends hints, and its only phones are Android's.</summary>
    public static bool IsAndroid(IHeaderDictionary request) =>
        request.UserAgent.ToString().Contains("Android", StringComparison.Ordinal)
        || request[MobileHeader] == "?1"
        || request["Sec-CH-UA-Platform"] == "\"Android\"";

    public static DeviceKind Of(IHeaderDictionary request)
    {
        var agent = request.UserAgent.ToString();
        bool Says(string word) => agent.Contains(word, StringComparison.Ordinal);

        if (request[MobileHeader] == "?1" || Says("iPhone") || (Says("Mobi") && !Says("iPad")))
            return DeviceKind.Phone;
        return request[MobileHeader] == "?0" || LargePlatforms.Any(Says) ? DeviceKind.Desktop : DeviceKind.Unknown;
    }
}
