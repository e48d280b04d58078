field.contradicts_other_name:
  en: contradicts {{.field.Field}}, which is another name for the same; give only one of them
  de: widerspricht {{.field.Field}}, einem anderen Namen für dasselbe; geben Sie nur eines von beiden an
field.other_name_for:
  en: another name for {{.field.Field}}
  de: ein anderer Name für {{.field.Field}}
