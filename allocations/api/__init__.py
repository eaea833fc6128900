"""The REST API: serializers give the shapes, and thin views call the services."""
