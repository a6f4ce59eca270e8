using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Webhooks;

namespace ViewportHub.Tests;

public sealed class WebhookSettingsTests
{
    [Theory]
    [InlineData("Url=", "Url must be an address")]
    [InlineData("Url=/private", "Url must be an address")]
    [InlineData("Url=http://user:private@127.0.0.1:0/", "Url must not hold a user")]
    [InlineData("Secret=", "Secret must be whsec_")]
    [InlineData("Secret=private", "Secret must be whsec_")]
    [InlineData("Secret=whsec_private0", "Secret must be whsec_")]
    [InlineData($"Secret={Receiver.Secret},whsec_private!", "Secret must be whsec_")]
    [InlineData("MaxBatch=0", "MaxBatch must be from 1 to 1000")]
    [InlineData("Ids=a b", "Ids has 'a b'")]
    [InlineData("Presence=yes", "Presence must be true or false")]
    [InlineData("Id=wide", "Id is not a setting")]
    public async Task A_bad_setting_stops_the_start_and_repeats_nothing_private(string setting, string cause)
    {
        string[] settings = ["Url=http://127.0.0.1:0/", $"Secret={Receiver.Secret}", setting];

        var failure = await Assert.ThrowsAsync<StartupException>(() =>
            TestApp.StartAsync(settings: [.. settings.Select(one => $"Webhooks:crm:{one}")]));

        Assert.Contains($"ViewportHub:Webhooks:crm:{cause}", failure.Message);
        Assert.DoesNotContain("private", failure.Message);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(9, 256)]
    [InlineData(10, 300)]
    [InlineData(100_000, 300)]
    public void The_wait_doubles_up_to_five_minutes(int attempt, double seconds) =>
        Assert.InRange(WebhookSender.Retries.After(attempt).TotalSeconds, seconds * 0.75, seconds);
}
