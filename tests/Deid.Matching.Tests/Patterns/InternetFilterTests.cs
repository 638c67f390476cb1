namespace Deid.Matching.Tests.Patterns;

public class InternetFilterTests
{
    [Theory]
    [InlineData("Write to {Email:ana.reyes+icu@mail.example.org}.")]
    [InlineData("Copy {Email:a_b@example.com} {Email:c-d@example.co.uk},{Email:e@163.com}")]
    [InlineData("Email:{Email:o'hara@example.ie} today")]
    [InlineData("Sent to {Email:tlund@\nexample.com} and {Email:tlund@example.\norg}")]
    [InlineData("Uses {Email:tlund77@gmail} at home")]
    [InlineData("Reach her as {Email:t.lund at example dot com} or {Email:tlund [at] example.org}")]
    [InlineData("Her address is {Email:t_lund @ example.com}")]
    [InlineData("See {Url:https://portal.example.org/p?id=77&x=1}.")]
    [InlineData("Blog ({Url:www.example.net/tlund}) and {Url:caringpage.org}, {Url:sub.example.co.uk/a}")]
    [InlineData("Opened {Url:http://10.2.3.4:8080/chart}")]
    [InlineData("Pump at {Ip:192.168.10.254}, gateway {Ip:10.0.0.1}.")]
    [InlineData("Host {Ip:2001:0db8:85a3:0000:0000:8a2e:0370:7334} and {Ip:fe80::1ff:fe23:4567:890a}")]
    [InlineData("Host {Ip:abcd:ef01:abcd:efab:cdef:abcd:efab:cdef} or {Ip:2001:db8::}")]
    [InlineData("Monitor {DeviceNumber:00:1A:2B:3C:4D:5E} or {DeviceNumber:00-1A-2B-3C-4D-5E}")]
    public void Finds_addresses(string marked) => PatternCases.Check(marked);

    [Theory]
    [InlineData("NS @ 75, levo@5mcg.Pt calm, heparin@1200")]
    [InlineData("I/O even.Net negative. Renal.US pending")]
    [InlineData("ABG 7.35.45.90 on 40%")]
    [InlineData("Drawn 06:45:10, I:E 1:2")]
    [InlineData("RR 18-20-22-24-20-18")]
    public void Keeps_look_alikes(string marked) => PatternCases.Check(marked);
}
