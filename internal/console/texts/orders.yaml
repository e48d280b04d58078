crossing.order_stands:
  en: '{{.partner}} has rejected this Storno, so the order stands. Its page says what comes next.'
  de: '{{.partner}} hat diese Stornierung abgelehnt; der Auftrag gilt daher weiter. Wie es weitergeht, steht beim Auftrag.'
standing.may_follow:
  en: 'What can follow: {{.title}}.'
  de: 'Als Nächstes möglich: {{.title}}.'
