package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"time"
)

// signUp is all that a CRM has to know of the market. The rest comes from the party's defaults.
type signUp struct {
	process    string
	Receiver   string `json:"receiver"`
	ExternalID string `json:"externalId"`
	Data       supply `json:"data"`
}

type supply struct {
	Marktlokation     string  `json:"marktlokationsId"`
	Altlieferant      string  `json:"altlieferant,omitempty"`
	Vertragsbeginn    string  `json:"vertragsbeginn"`
	Transaktionsgrund string  `json:"transaktionsgrund"`
	Haushaltskunde    bool    `json:"haushaltskunde"`
	Kunde             name    `json:"kunde"`
	Adresse           address `json:"lokationsadresse"`
	Vertrag           terms   `json:"vertrag"`
}

// terms let makoflow answer a Kündigung by itself.
type terms struct {
	MindestlaufzeitBis string `json:"mindestlaufzeitBis,omitempty"`
	Kuendigungsfrist   string `json:"kuendigungsfrist"`
}

type name struct {
	Name1 string `json:"name1"`
	Name2 string `json:"name2,omitempty"`
}

type address struct {
	Strasse      string `json:"strasse"`
	Hausnummer   string `json:"hausnummer"`
	Postleitzahl string `json:"postleitzahl"`
	Ort          string `json:"ort"`
}

type vorgang struct{ ID string }

// makoflow is a client of the API.
type makoflow struct{ url, token string }

// start may be called again after any failure: the key makes it give the same Vorgang.
func (m makoflow) start(ctx context.Context, s signUp) (v vorgang, err error) {
	body, err := json.Marshal(s)
	if err == nil {
		err = m.call(ctx, http.MethodPost, "/v1/processes/"+s.process, body, s.process+"-"+s.ExternalID, &v)
	}
	return v, err
}

func (m makoflow) call(ctx context.Context, method, path string, body []byte, key string, reply any) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, m.url+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+m.token)
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
		request.Header.Set("Idempotency-Key", key)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusBadRequest {
		problem, _ := io.ReadAll(response.Body)
		return fmt.Errorf("%s %s: %s", method, path, problem)
	}
	return json.NewDecoder(response.Body).Decode(reply)
}
