ranking.share: {to: ranking.share.downtime}
