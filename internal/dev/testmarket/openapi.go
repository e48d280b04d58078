package testmarket

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/makoflow/makoflow/internal/api"
	"github.com/makoflow/makoflow/internal/openapi"
)

// Contract is an OpenAPI document that JSON can be checked against.
type Contract struct {
	openapi.Document
	routes *http.ServeMux

	mu       sync.Mutex
	compiler *jsonschema.Compiler
}

const contractURL = "urn:makoflow:openapi"

// NewContract reads a document.
func NewContract(document []byte) (*Contract, error) {
	c := &Contract{routes: http.NewServeMux(), compiler: jsonschema.NewCompiler()}
	if err := json.Unmarshal(document, &c.Document); err != nil {
		return nil, err
	}
	for path, operations := range c.Paths {
		for method := range operations {
			c.routes.Handle(strings.ToUpper(method)+" "+path, http.NotFoundHandler())
		}
	}
	resource, err := jsonschema.UnmarshalJSON(bytes.NewReader(document))
	if err != nil {
		return nil, err
	}
	c.compiler.AssertFormat()
	return c, c.compiler.AddResource(contractURL, resource)
}

// Check validates JSON against the schema that these keys lead to.
func (c *Contract) Check(text []byte, keys ...string) error {
	location := contractURL + "#"
	for _, key := range keys {
		location += "/" + url.PathEscape(strings.ReplaceAll(key, "/", "~1"))
	}
	c.mu.Lock()
	schema, err := c.compiler.Compile(location)
	c.mu.Unlock()
	if err != nil {
		return err
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

// CheckResponse reports how a response departs from the document. One for a path outside it passes.
func (c *Contract) CheckResponse(request *http.Request, r Response) error {
	_, pattern := c.routes.Handler(request)
	method, path, found := strings.Cut(pattern, " ")
	if !found || method != request.Method {
		return nil
	}
	method, status := strings.ToLower(method), strconv.Itoa(r.Status)
	responses := c.Paths[path][method].Responses
	if _, listed := responses[status]; !listed && r.Status >= http.StatusBadRequest {
		status = "default"
	}
	mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	response, listed := responses[status]
	if listed && len(response.Content) == 0 && len(r.Body) == 0 {
		return nil
	}
	media, listed := response.Content[mediaType]
	if !listed {
		return fmt.Errorf("the replies of %s lack the status %d with %q", pattern, r.Status, mediaType)
	}
	if media.Schema.Format == "binary" {
		return nil
	}
	return c.Check(r.Body, "paths", path, method, "responses", status, "content", mediaType, "schema")
}

// contract is what every response to a Client is checked against.
var contract = sync.OnceValues(func() (*Contract, error) {
	document, err := api.Describe("test", nil)
	if err != nil {
		return nil, err
	}
	return NewContract(document)
})
