/** The SaaS connection types that have no options of their own, each mapped to its application's title. */

type TitlesByType = Readonly<Record<string, string>>;

/** Sorted by type. A type is its title in lowercase without spaces or punctuation, unless `irregular` lists it. */
function applications(titles: string, irregular: TitlesByType): TitlesByType {
  const regular = titles
    .split(/,\s+/)
    .map((title): [string, string] => [title.toLowerCase().replace(/\W/g, ""), title]);
  const entries = [...regular, ...Object.entries(irregular)];
  return Object.fromEntries(entries.sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** Types that the guide documents on a page named `TYPE-reading-from-entities`. */
export const TYPES_WITH_READING_PAGE = applications(
  `Adyen, Airship, Amplitude, Anthropic, Apollo, Attio, Avalara, BambooHR, Bitbucket, Brevo, Brex, BugSnag,
  Calendly, Chargebee, ClickUp, Coalesce, Coda, Constant Contact, Contentful, Copper, Crisp, DevRev, Finch,
  FireHydrant, Fivetran, Folk, Front, Fullstory, GetResponse, Ghost, GoCardless, Gorgias, Grafana, Gusto,
  Harness, Hex, Honeycomb, Insightly, Jenkins, Kameleoon, Klaviyo, Kommo, LaunchDarkly, LiveChatAI,
  LogRocket, mabl, Maxio, Miro, Mollie, New Relic, Nimble, Nuclino, Omnisend, Ontraport, Paddle, PagerDuty,
  Persona, Pinecone, Pipeliner, Port, Postman, Re:amaze, Recurly, Rho, Rollbar, Rootly, RudderStack,
  Sender, Sentry, ShipBob, Shortcut, Smartlook, SonarCloud, Square, Statuspage, Streak, Tableau, Teamwork,
  TestRail, Todoist, Trello, Typeform, Vercel, Vonage, VWO, Weaviate, Webex, Webflow, Xero, Zoho Books,
  Zoho Desk, Zoho Invoice, Zuora`,
  {
    "amplitude-experiment": "Amplitude Experiment",
    checkout: "Checkout.com",
    close: "Close CRM",
    dbt: "dbt Cloud",
    "lemon-squeezy": "Lemon Squeezy",
    octopus: "Octopus Deploy",
    twenty: "Twenty CRM",
  },
);

/** Types that the guide's example scripts read from. */
export const TYPES_IN_EXAMPLES = applications(
  `Adobe Analytics, Dynatrace, Facebook Ads, Google Ads, Google Search Console, Instagram Ads, Kustomer,
  Mailchimp, Microsoft Dynamics 365 CRM, Monday, PayPal, Productboard, Salesforce Marketing Cloud,
  SendGrid, Stripe, Twilio, WooCommerce, Zoom`,
  { docusign_monitor: "Docusign Monitor", zoho: "Zoho CRM" },
);

/** Types of Glue connections. A script may need another spelling, so they are not offered. */
export const UNCONFIRMED_TYPES = applications(
  `Asana, Blackbaud, CircleCI, Datadog, Docusign Monitor, Domo, Facebook Page Insights, Freshdesk,
  Freshsales, GitLab, Google Analytics 4, Google Sheets, Intercom, Jira Cloud, LinkedIn, Microsoft Teams,
  Mixpanel, Okta, Pendo, Pipedrive, QuickBooks, Salesforce Commerce Cloud, SAP Concur, Slack, Smartsheet,
  Snapchat Ads, Zendesk, Zoho CRM`,
  {
    blackbaudraiseredgenxt: "Blackbaud Raiser's Edge NXT",
    microsoftdynamic365financeandops: "Microsoft Dynamics 365 Finance and Operations",
    netsuiteerp: "Oracle NetSuite",
    salesforcepardot: "Salesforce Marketing Cloud Account Engagement",
  },
);
